/** A table for a process that stays: it forgets what a whole round of work has not asked for. */
export class Recent<Value> {
  private used = new Map<string, Value>();
  private earlier = new Map<string, Value>();

  /** `renew` is given what is known under that key, if anything, and answers with what is to be known. */
  update(key: string, renew: (known: Value | undefined) => Value): Value {
    const value = renew(this.used.get(key) ?? this.earlier.get(key));
    this.used.set(key, value);
    return value;
  }

  /** Ends a round. */
  forgetUnused(): void {
    this.earlier = this.used;
    this.used = new Map();
  }
}

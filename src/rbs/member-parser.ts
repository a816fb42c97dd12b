/** The grammar of files, declarations and members. */
import type {
  Access,
  AliasMember,
  AttributeMember,
  ContainerDeclaration,
  Declaration,
  Decorated,
  Member,
  MethodMember,
  MixinKind,
  MixinMember,
  NamedType,
  Overload,
  RbsFile,
  Side,
  Type,
  UseClause,
  UseDirective,
  VariableMember,
  Visibility,
} from "./ast";
import type { Lexer, TokenKind } from "./lexer";
import { unquote } from "./strings";
import { type NameKind, nameKindOf, TypeParser } from "./type-parser";

const ACCESS_BY_WORD = new Map<string, Access>([
  ["attr_reader", "reader"],
  ["attr_writer", "writer"],
  ["attr_accessor", "accessor"],
]);
const OPERATOR_KINDS: readonly TokenKind[] = ["operator", "|", "^", "&", "*", "**", "<", ">", "[]"];
const CLASS: readonly NameKind[] = ["class"];
const INTERFACE: readonly NameKind[] = ["interface"];
const CLASS_OR_INTERFACE: readonly NameKind[] = ["class", "interface"];
const NO_VARIABLES: readonly string[] = [];

const DOT = /\s*\./y;
const QUESTION_DOT = /\?\s*\./y;

export class MemberParser {
  private readonly types: TypeParser;

  constructor(
    private readonly lexer: Lexer,
    variables: readonly string[],
  ) {
    this.types = new TypeParser(lexer, variables);
  }

  file(): RbsFile {
    const { lexer } = this;
    const directives: UseDirective[] = [];
    const declarations: Declaration[] = [];
    while (lexer.isWord("use")) directives.push(this.decorated(() => this.use()));
    while (!lexer.is("eof")) declarations.push(this.decorated(() => this.declaration("a declaration")));
    return { directives, declarations, comments: lexer.comments };
  }

  /** Stops before `end` or the end of the text. */
  members(ofInterface = false): Member[] {
    const { lexer } = this;
    const members: Member[] = [];
    const parse = ofInterface ? () => this.interfaceMember() : () => this.member();
    while (!lexer.is("eof") && !lexer.isWord("end")) {
      const { start } = lexer;
      const member = this.decorated(parse);
      if (member.annotations && (member.kind === "variable" || member.kind === "section")) {
        lexer.fail("a variable or a visibility section cannot have an annotation", start);
      }
      members.push(member);
    }
    return members;
  }

  private decorated<T extends Decorated>(parse: () => T): T {
    const { lexer } = this;
    const { start } = lexer;
    const above =
      lexer.attachedFrom < lexer.comments.length ? lexer.comments.slice(lexer.attachedFrom) : undefined;
    const annotations = this.annotations();
    const node = parse();
    node.span = { start, end: lexer.previousEnd };
    if (annotations) node.annotations = annotations;
    if (above) {
      node.comment = above.map((comment) => comment.text);
      node.commentSpan = { start: above[0]?.start ?? start, end: above.at(-1)?.end ?? start };
    }
    return node;
  }

  private annotations(): string[] | undefined {
    let annotations: string[] | undefined;
    while (this.lexer.is("annotation")) (annotations ??= []).push(this.lexer.take().slice(3, -1).trim());
    return annotations;
  }

  private use(): UseDirective {
    const { lexer } = this;
    const clauses: UseClause[] = [];
    lexer.advance();
    do clauses.push(this.useClause());
    while (lexer.accept(","));
    return { kind: "use", clauses };
  }

  private useClause(): UseClause {
    const { lexer, types } = this;
    if (lexer.is("namespace") || lexer.is("*")) {
      const namespace = lexer.is("*") ? "" : lexer.take();
      lexer.expect("*");
      return { name: `${namespace}*` };
    }
    const name = types.name(["class", "interface", "alias"]);
    if (!lexer.acceptWord("as")) return { name };
    if (lexer.value.includes(":")) lexer.expected("a name without a namespace");
    return { name, as: types.name([nameKindOf(name) ?? "class"]) };
  }

  private declaration(expectation: string): Declaration {
    const { lexer, types } = this;
    const outer = types.variables;
    types.variables = NO_VARIABLES;
    types.enter();
    let declaration: Declaration;
    if (lexer.acceptWord("class")) declaration = this.classOrModule("class");
    else if (lexer.acceptWord("module")) declaration = this.classOrModule("module");
    else if (lexer.acceptWord("interface")) {
      const name = types.name(INTERFACE);
      declaration = this.withBody({
        kind: "interface",
        name,
        typeParams: types.typeParams("declaration"),
        members: [],
      });
    } else if (lexer.acceptWord("type")) {
      const name = types.name(["alias"]);
      const typeParams = types.typeParams("declaration");
      lexer.expect("=");
      declaration = { kind: "typeAlias", name, typeParams, type: types.type() };
    } else if (lexer.is("global") || (lexer.is("word") && nameKindOf(lexer.value) === "class")) {
      declaration = { kind: "constant", name: lexer.take(), type: this.typeAfterColon(false) };
    } else declaration = lexer.expected(expectation);
    types.leave();
    types.variables = outer;
    return declaration;
  }

  private classOrModule(kind: "class" | "module"): Declaration {
    const { lexer, types } = this;
    const name = types.name(CLASS);
    if (lexer.accept("=")) return { kind: "moduleAlias", of: kind, name, target: types.name(CLASS) };
    const typeParams = types.typeParams("declaration");
    if (kind === "class") {
      const superclass = lexer.accept("<") ? types.namedType(CLASS) : undefined;
      return this.withBody({ kind, name, typeParams, ...(superclass && { superclass }), members: [] });
    }
    const selfTypes: NamedType[] = [];
    if (lexer.accept(":")) {
      do selfTypes.push(types.namedType(CLASS_OR_INTERFACE));
      while (lexer.accept(","));
    }
    return this.withBody({ kind, name, typeParams, selfTypes, members: [] });
  }

  private withBody(header: ContainerDeclaration): ContainerDeclaration {
    const { lexer } = this;
    const start = lexer.previousEnd;
    header.members = this.members(header.kind === "interface");
    header.bodySpan = { start, end: lexer.start };
    if (!lexer.acceptWord("end")) lexer.expected(`the \`end\` of ${header.kind} ${header.name}`);
    return header;
  }

  private interfaceMember(): Member {
    const { lexer } = this;
    const { start } = lexer;
    if (lexer.acceptWord("include")) return this.mixin("include", INTERFACE);
    let member: MethodMember | AliasMember;
    if (lexer.acceptWord("def")) member = this.method(undefined);
    else if (lexer.acceptWord("alias")) member = this.alias();
    else member = lexer.expected("`def`, `include`, `alias` or `end`");
    if (member.side !== "instance") lexer.fail("an interface cannot have singleton methods", start);
    return member;
  }

  private member(): Member {
    const { lexer } = this;
    if (lexer.is("variable")) return this.variable("instance");
    const word = lexer.is("word") ? lexer.value : "";
    switch (word) {
      case "include":
      case "extend":
      case "prepend":
        lexer.advance();
        return this.mixin(word, CLASS_OR_INTERFACE);
      case "alias":
        lexer.advance();
        return this.alias();
      case "self":
        this.expectSelfDot();
        return this.variable("singleton");
      case "public":
      case "private":
        lexer.advance();
        if (lexer.startsLine || lexer.is("eof")) return { kind: "section", visibility: word };
        return this.methodOrAttribute(word) ?? lexer.expected(`a method or an attribute after \`${word}\``);
      default:
        return this.methodOrAttribute(undefined) ?? this.declaration("a member or `end`");
    }
  }

  private methodOrAttribute(visibility: Visibility | undefined): Member | undefined {
    const { lexer } = this;
    if (lexer.acceptWord("def")) return this.method(visibility);
    const access = ACCESS_BY_WORD.get(lexer.value);
    if (!access) return undefined;
    lexer.advance();
    return this.attribute(access, visibility);
  }

  private method(visibility: Visibility | undefined): MethodMember {
    const { lexer, types } = this;
    let side: MethodMember["side"] = this.side();
    if (side === "instance" && lexer.isWord("self") && lexer.isFollowedBy(QUESTION_DOT)) {
      if (visibility) lexer.fail("a `self?` method cannot have a visibility");
      lexer.advance();
      lexer.expect("?");
      lexer.expect(".");
      side = "both";
    }
    const overloads: Overload[] = [];
    const method: MethodMember = { kind: "method", name: this.methodName(), side, overloads };
    if (visibility) method.visibility = visibility;
    lexer.expect(":");
    const outer = types.variables;
    if (side !== "instance") types.variables = NO_VARIABLES;
    do {
      if (lexer.accept("...")) method.overloading = true;
      else overloads.push(this.overload());
    } while (!method.overloading && lexer.accept("|"));
    types.variables = outer;
    return method;
  }

  private overload(): Overload {
    const { lexer } = this;
    const { start } = lexer;
    const annotations = this.annotations();
    const overload: Overload = this.types.methodType();
    if (annotations) overload.annotations = annotations;
    overload.span = { start, end: lexer.previousEnd };
    return overload;
  }

  private attribute(access: Access, visibility: Visibility | undefined): AttributeMember {
    const { lexer } = this;
    const side = this.side();
    const name = this.methodName();
    let variable: string | null | undefined;
    if (lexer.accept("(")) {
      variable = lexer.is(")") ? null : this.instanceVariableName();
      lexer.expect(")");
    }
    const attribute: AttributeMember = {
      kind: "attribute",
      access,
      name,
      side,
      type: this.typeAfterColon(side === "instance"),
    };
    if (visibility) attribute.visibility = visibility;
    if (variable !== undefined) attribute.variable = variable;
    return attribute;
  }

  private alias(): AliasMember {
    const side = this.side();
    const name = this.methodName();
    if (side === "singleton") this.expectSelfDot();
    return { kind: "alias", name, target: this.methodName(), side };
  }

  private mixin(how: MixinKind, kinds: readonly NameKind[]): MixinMember {
    const { types } = this;
    const outer = types.variables;
    if (how === "extend") types.variables = NO_VARIABLES;
    const module = types.namedType(kinds);
    types.variables = outer;
    return { kind: "mixin", how, module };
  }

  private variable(side: Side): VariableMember {
    const name = side === "singleton" ? this.instanceVariableName() : this.lexer.take();
    return {
      kind: "variable",
      name,
      side,
      type: this.typeAfterColon(side === "instance" && !name.startsWith("@@")),
    };
  }

  private instanceVariableName(): string {
    const { lexer } = this;
    if (!lexer.is("variable") || lexer.value.startsWith("@@")) lexer.expected("an instance variable");
    return lexer.take();
  }

  private typeAfterColon(seesVariables: boolean): Type {
    const { types } = this;
    const outer = types.variables;
    this.lexer.expect(":");
    if (!seesVariables) types.variables = NO_VARIABLES;
    const type = types.type();
    types.variables = outer;
    return type;
  }

  private side(): Side {
    if (!this.lexer.isWord("self") || !this.lexer.isFollowedBy(DOT)) return "instance";
    this.expectSelfDot();
    return "singleton";
  }

  private expectSelfDot(): void {
    if (!this.lexer.acceptWord("self")) this.lexer.expected("`self`");
    this.lexer.expect(".");
  }

  private methodName(): string {
    const { lexer } = this;
    if (lexer.is("backquoted")) return unquote(lexer.take());
    if (OPERATOR_KINDS.includes(lexer.kind)) return lexer.take();
    const isWord = lexer.is("word");
    if (!(isWord || lexer.is("suffixed")) || lexer.value.includes(":")) lexer.expected("a method name");
    const name = lexer.take();
    return isWord && lexer.start === lexer.previousEnd && lexer.accept("?") ? `${name}?` : name;
  }
}

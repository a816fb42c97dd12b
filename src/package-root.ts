import { join } from "node:path";

/** This file and every bundle built from it lie one folder below the package's root. */
export const PACKAGE_ROOT: string = join(__dirname, "..");

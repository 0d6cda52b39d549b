/** Past one of these, text has no tree. They keep every tree shallow enough for the layers above to recurse. */

/** The characters of a file that are read. */
export const MAX_FILE_SIZE = 8_000_000;

/** The tokens of a file that are parsed, and its declarations and statements. */
export const MAX_FILE_TOKENS = 1_500_000;
export const MAX_FILE_PHRASES = 250_000;

/** Parentheses within parentheses, and likewise packages, bodies and compound statements within one another. */
export const MAX_NESTING = 200;

/** The height of an expression's tree, and so the operands in a chain such as `A + B + C`. */
export const MAX_EXPRESSION_DEPTH = 750;

/** The tokens in one simple declaration or statement. */
export const MAX_PHRASE_TOKENS = 400_000;

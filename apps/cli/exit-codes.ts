export const EXIT_FAILURE = 1;
export const EXIT_WRONG_USAGE = 2;

/* old: /* first try */ now unused */
void main(void) { }

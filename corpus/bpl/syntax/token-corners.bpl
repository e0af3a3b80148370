/*/ still /* a comment */
void main(void) {
    int for;
    int *break_1;
    for = 010;
    break_1 = &for;
    write(--for); write(-*break_1 * -1); write(for * *break_1); write("a\\b");
}

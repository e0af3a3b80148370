string grade(void) {
    return "pass";
}
void main(void) {
    write(grade());
}

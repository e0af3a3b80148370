int f(int n) {
    return
        "x";
}
void main(void) {
    int a[2];
    a[0]
        =
        "x";
    1
        +
        "x";
    a[
        "x"];
    f(
        "x");
    if (
        "x") ;
    write(
        a);
}

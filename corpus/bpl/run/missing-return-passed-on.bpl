string inner(void) { }
string outer(void) {
    return inner();
}

void main(void) {
    outer();
}

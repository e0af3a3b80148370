int *g;
void visit(int first) {
    int x;
    if (first) g = &x;
    write(*g);
}

void main(void) {
    visit(1);
    visit(0);
}

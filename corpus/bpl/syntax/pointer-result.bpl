int *first(int a[]) {
    return &a[0];
}
void main(void) { }

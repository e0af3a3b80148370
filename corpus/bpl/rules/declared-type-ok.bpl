int n;
int row[3];
int *p;
void main(void) {
    p = &row[1];
    *p = 7;
    n = row[1];
    write(n);
}

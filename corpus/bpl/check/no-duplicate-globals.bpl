int a;
int a;
void main(void) {
    write(1);
}

int _count;
void main(void) { }

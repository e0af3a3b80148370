void main(void) write(1); }

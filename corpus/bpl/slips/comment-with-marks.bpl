// Prints one.
// It's short, isn't it? Yes: very!
void main(void) { write(1); }

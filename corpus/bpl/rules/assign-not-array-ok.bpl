int from[2];
int to[2];
void main(void) {
    to[0] = from[0];
    to[1] = from[1];
}

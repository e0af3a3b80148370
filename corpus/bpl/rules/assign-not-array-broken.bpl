int from[2];
int to[2];
void main(void) {
    to = from;
}

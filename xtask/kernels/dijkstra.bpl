/* Graphs: shortest paths in a matrix of 1,000 places, from 120 starts. */
int cost[1000000];
int seed;
int random(void) { seed = (seed * 1103 + 12345) % 1000003; return seed; }
int farthest(int start, int n) {
    int distance[1000]; int done[1000]; int i; int round; int best;
    while (i < n) { distance[i] = 1000000; i = i + 1; }
    distance[start] = 0;
    while (round < n) {
        best = -1; i = 0;
        while (i < n) {
            if (done[i] == 0) {
                if (best < 0) best = i; else if (distance[i] < distance[best]) best = i;
            }
            i = i + 1;
        }
        done[best] = 1; i = 0;
        while (i < n) {
            if (distance[best] + cost[best * n + i] < distance[i])
                distance[i] = distance[best] + cost[best * n + i];
            i = i + 1;
        }
        round = round + 1;
    }
    return distance[best];
}
void main(void) {
    int i; int sum;
    while (i < 1000000) { cost[i] = random() % 5000 + 1; i = i + 1; }
    i = 0;
    while (i < 120) { sum = sum + farthest(i, 1000); i = i + 1; }
    write(sum);
}

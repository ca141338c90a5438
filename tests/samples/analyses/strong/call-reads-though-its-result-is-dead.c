int send(int);

void notify(int message, int spare) {
    int copy = spare;
    int status = send(message);
}

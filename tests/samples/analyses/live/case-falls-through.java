class Fare {
    static int price(int zone, int base) {
        int fare = 0;
        switch (zone) {
            case 2:
                fare = base;
            case 1:
                fare = fare + 5;
                break;
            default:
                fare = 9;
        }
        return fare;
    }
}

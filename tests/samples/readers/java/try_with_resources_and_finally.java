class Loader {
    int load(Pool pool, int fallback) {
        int size = fallback;
        try (Lock held = pool.take()) {
            size = measure();
            if (size < 0) throw new Error();
        } catch (IOException | Error problem) {
            log(problem);
        } finally {
            log(size);
        }
        return size;
    }
}

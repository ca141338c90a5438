def read(text, size, log):
    try:
        size = int(text)
    except ValueError as problem:
        print(problem, size)
    except:
        raise
    else:
        size = size + 1
    finally:
        log.close()
    return size

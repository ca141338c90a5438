# The handler needs the old port, so that is live all through the try.
def read_port(file, port):
    try:
        port = int(file.readline())
    except ValueError:
        print("keeping", port)
    finally:
        file.close()
    return port

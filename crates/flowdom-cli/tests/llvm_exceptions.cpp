// Every kind of terminator that clang emits. It needs no headers, so it compiles for any target.

struct Timeout { int seconds; };
struct Lock { Lock(); ~Lock(); };
int receive(int channel);
void log(const char *message);

template <typename Parse> int retry(int attempts, Parse parse) {
  for (int attempt = 0; attempt < attempts; ++attempt) {
    try {
      Lock lock;
      while (int byte = receive(attempt)) {
        if (parse(byte)) return byte;
      }
    } catch (const Timeout &timeout) {
      if (timeout.seconds > 60) throw;
      log("retry: br label %attempt ; }");
    } catch (...) {
      break;
    }
  }
  throw Timeout{attempts};
}

int serve(int attempts) {
  Lock lock;
  for (;;) {
    switch (retry(attempts, [](int byte) { return byte > 9; })) {
    case 10: log("line"); break;
    case 27: attempts = retry(2, [](int byte) { return receive(byte) == 0; }); break;
    case 113: return attempts;
    case 127: for (;;) log("stuck");
    }
  }
}

int interpret(const unsigned char *code) {
  static void *const operations[] = {&&add, &&read, &&stop};
  int sum = 0;
  goto *operations[*code++];
add:
  sum += *code++;
  goto *operations[*code++];
read:
  sum ^= receive(sum);
  goto *operations[*code++];
stop:
  return sum;
}

int tangle(int state) {
  asm goto("jmp %l0" : : : : second);
first:
  state = receive(state);
second:
  if (receive(state + 1)) goto first;
  return state;
}

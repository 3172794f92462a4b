load("//:tenon.bzl", "tenon_objects")

tenon_objects(
    name = "blink",
    srcs = glob(["*.s"]),
    hdrs = ["board.inc"],
    options = ["-mcpu=cortex-m4"],
    target = "arm-none-eabi",
)

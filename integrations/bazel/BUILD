exports_files(["tenon.bzl"])

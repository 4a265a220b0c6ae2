/* QEMU's micro:bit. The benchmark holds three frames, and asks QEMU for more RAM. */
MEMORY {
    FLASH : ORIGIN = 0x00000000, LENGTH = 256K
    RAM : ORIGIN = 0x20000000, LENGTH = 16K
}

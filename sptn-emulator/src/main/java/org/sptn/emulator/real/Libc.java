package org.sptn.emulator.real;

import com.sun.jna.LastErrorException;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;

/** The system calls that Java lacks. */
interface Libc extends Library {
    Libc C = Native.load("c", Libc.class);

    int open(String path, int flags) throws LastErrorException;

    int close(int descriptor);

    int setns(int descriptor, int type) throws LastErrorException;

    int ioctl(int descriptor, NativeLong request, byte[] argument) throws LastErrorException;

    int poll(int[] descriptors, NativeLong count, int millis);

    NativeLong read(int descriptor, byte[] buffer, NativeLong length);

    NativeLong write(int descriptor, byte[] buffer, NativeLong length);
}

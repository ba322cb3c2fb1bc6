package org.sptn.compat;

import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Lets the datastore's journal take more than one commit above 256 KiB. In controller 11.0.2 it moves such an entry to
 * a file through a buffer that still has the limit of its last use. The second time that throws, and no commit ends
 * from then on. This clears the buffer first.
 */
final class JournalPatch extends MethodVisitor {
    static final String TARGET = "org.opendaylight.raft.journal.MappedByteBuf";
    static final String METHOD = "internalNioBuffer";

    JournalPatch(MethodVisitor next) {
        super(Opcodes.ASM9, next);
    }

    @Override
    public void visitMethodInsn(int opcode, String owner, String method, String type, boolean isInterface) {
        super.visitMethodInsn(opcode, owner, method, type, isInterface);
        if ("internalNio".equals(method)) {
            super.visitMethodInsn(Opcodes.INVOKEVIRTUAL, "java/nio/ByteBuffer", "clear", type, false);
        }
    }
}

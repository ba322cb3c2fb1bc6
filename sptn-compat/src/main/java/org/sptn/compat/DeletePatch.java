package org.sptn.compat;

import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Makes RESTCONF report a refused DELETE as it reports a refused PUT. In netconf 9.0.1 the callback of a DELETE drops
 * the cause and answers 500. This has it call decodeException, as the other methods do.
 */
final class DeletePatch extends MethodVisitor {
    static final String TARGET = "org.opendaylight.restconf.mdsal.spi.data.MdsalRestconfStrategy$1$1";
    static final String METHOD = "onFailure";
    private static final String DATABIND = "org/opendaylight/netconf/databind/";
    private static final int CAUSE = 1;
    private static final int PATH = 2;

    private boolean hasPath;

    DeletePatch(MethodVisitor next) {
        super(Opcodes.ASM9, next);
    }

    /** Keeps the path from which the method makes an error path, and replaces the exception that it then makes. */
    @Override
    public void visitMethodInsn(int opcode, String owner, String method, String type, boolean isInterface) {
        if (owner.equals(DATABIND + "ErrorPath")) {
            super.visitInsn(Opcodes.DUP);
            super.visitVarInsn(Opcodes.ASTORE, PATH);
            hasPath = true;
        }
        super.visitMethodInsn(opcode, owner, method, type, isInterface);
        if (hasPath && owner.equals(DATABIND + "RequestException")) {
            super.visitInsn(Opcodes.POP);
            super.visitVarInsn(Opcodes.ALOAD, CAUSE);
            super.visitLdcInsn("DELETE");
            super.visitVarInsn(Opcodes.ALOAD, PATH);
            super.visitMethodInsn(Opcodes.INVOKESTATIC, "org/opendaylight/restconf/mdsal/spi/data/RestconfStrategy",
                "decodeException", "(Ljava/lang/Throwable;Ljava/lang/String;L" + DATABIND + "DatabindPath$Data;)L"
                + DATABIND + "RequestException;", false);
        }
    }
}

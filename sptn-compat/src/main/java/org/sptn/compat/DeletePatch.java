package org.sptn.compat;

import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Makes RESTCONF report a refused DELETE as it reports a refused PUT. In netconf 9.0.1 the callback of a DELETE drops
 * the cause and answers 500. This has it call decodeException, as the other methods do.
 */
final class DeletePatch extends ClassVisitor {
    static final String TARGET = "org.opendaylight.restconf.mdsal.spi.data.MdsalRestconfStrategy$1$1";
    private static final String DATABIND = "org/opendaylight/netconf/databind/";
    private static final int CAUSE = 1;
    private static final int PATH = 2;

    DeletePatch(ClassVisitor next) {
        super(Opcodes.ASM9, next);
    }

    @Override
    public MethodVisitor visitMethod(int access, String name, String descriptor, String signature, String[] thrown) {
        MethodVisitor next = super.visitMethod(access, name, descriptor, signature, thrown);
        return "onFailure".equals(name) ? new OnFailure(next) : next;
    }

    /** Keeps the path from which the method makes an error path, and replaces the exception that it then makes. */
    private static final class OnFailure extends MethodVisitor {
        private boolean hasPath;

        OnFailure(MethodVisitor next) {
            super(Opcodes.ASM9, next);
        }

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
}

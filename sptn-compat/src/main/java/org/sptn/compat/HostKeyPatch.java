package org.sptn.compat;

import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Keeps the SSH host key of the NETCONF server in a file. netconf 9.0.1 makes a new one at each start, which a client
 * that checks it must refuse.
 */
final class HostKeyPatch extends MethodVisitor {
    static final String TARGET = "org.opendaylight.netconf.northbound.SshServerTransport";
    static final String METHOD = "lambda$new$1";

    HostKeyPatch(MethodVisitor next) {
        super(Opcodes.ASM9, next);
    }

    @Override
    public void visitMethodInsn(int opcode, String owner, String method, String type, boolean isInterface) {
        if (owner.endsWith("/SimpleGeneratorHostKeyProvider") && "<init>".equals(method)) {
            visitLdcInsn("etc/netconf-host.key");
            visitInsn(Opcodes.ICONST_0);
            visitTypeInsn(Opcodes.ANEWARRAY, "java/lang/String");
            super.visitMethodInsn(Opcodes.INVOKESTATIC, "java/nio/file/Path", "of",
                "(Ljava/lang/String;[Ljava/lang/String;)Ljava/nio/file/Path;", true);
            super.visitMethodInsn(opcode, owner, method, "(Ljava/nio/file/Path;)V", false);
        } else {
            super.visitMethodInsn(opcode, owner, method, type, isInterface);
        }
    }
}

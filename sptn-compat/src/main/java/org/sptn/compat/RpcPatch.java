package org.sptn.compat;

import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Makes NETCONF report an RPC that has failed. netconf 9.0.1 looks only for its output, finds none, and answers ok. */
final class RpcPatch extends MethodVisitor {
    static final String TARGET = "org.opendaylight.netconf.server.mdsal.operations.RuntimeRpc";
    static final String METHOD = "handleWithNoSubsequentOperations";

    private static final String RESULT = "org/opendaylight/mdsal/dom/api/DOMRpcResult";

    RpcPatch(MethodVisitor next) {
        super(Opcodes.ASM9, next);
    }

    @Override
    public void visitMethodInsn(int opcode, String owner, String method, String type, boolean isInterface) {
        if (RESULT.equals(owner)) {
            visitInsn(Opcodes.DUP);
            super.visitMethodInsn(Opcodes.INVOKESTATIC, Calls.CAUSES, "requireSuccess", "(L" + RESULT + ";)V", false);
        }
        super.visitMethodInsn(opcode, owner, method, type, isInterface);
    }
}

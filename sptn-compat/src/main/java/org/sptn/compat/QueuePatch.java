package org.sptn.compat;

import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Keeps a commit that the datastore refuses from holding up the rest. In controller 11.0.2 nothing starts the next in
 * the queue, so two writes of one entry at once, or one write of state, stop all commits for 15 s or more. This starts
 * it.
 */
final class QueuePatch extends MethodVisitor {
    static final String TARGET = "org.opendaylight.controller.cluster.datastore.CommitCohort";
    static final String METHOD = "failedCanCommit";

    private static final String TREE = "org/opendaylight/controller/cluster/datastore/ShardDataTree";

    QueuePatch(MethodVisitor next) {
        super(Opcodes.ASM9, next);
    }

    @Override
    public void visitInsn(int opcode) {
        if (opcode == Opcodes.RETURN) {
            visitVarInsn(Opcodes.ALOAD, 0);
            visitFieldInsn(Opcodes.GETFIELD, TARGET.replace('.', '/'), "dataTree", "L" + TREE + ";");
            visitMethodInsn(Opcodes.INVOKEVIRTUAL, TREE, "resumeNextPendingTransaction", "()V", false);
        }
        super.visitInsn(opcode);
    }
}

package org.sptn.compat;

import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Keeps AAA 0.21.2 from losing its stored encryption settings in a race, after which the platform never becomes ready.
 * If they arrive before its constructor has kept the listener's registration, it takes the empty field for a shutdown
 * and drops them. This has it test a field that is set earlier.
 */
final class EncryptionPatch extends MethodVisitor {
    static final String TARGET = "org.opendaylight.aaa.encrypt.impl.OSGiEncryptionServiceConfigurator";
    static final String METHOD = "updateInstance";

    EncryptionPatch(MethodVisitor next) {
        super(Opcodes.ASM9, next);
    }

    @Override
    public void visitFieldInsn(int opcode, String owner, String field, String type) {
        if (opcode == Opcodes.GETFIELD && "reg".equals(field)) {
            super.visitFieldInsn(opcode, owner, "dataBroker", "Lorg/opendaylight/mdsal/binding/api/DataBroker;");
        } else {
            super.visitFieldInsn(opcode, owner, field, type);
        }
    }
}

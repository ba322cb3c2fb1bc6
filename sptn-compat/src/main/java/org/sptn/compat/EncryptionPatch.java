package org.sptn.compat;

import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Keeps AAA 0.21.2 from losing its stored encryption settings in a race, after which the platform never becomes ready.
 * If they arrive before its constructor has kept the listener's registration, it takes the empty field for a shutdown
 * and drops them. This has it test a field that is set earlier.
 */
final class EncryptionPatch extends ClassVisitor {
    static final String TARGET = "org.opendaylight.aaa.encrypt.impl.OSGiEncryptionServiceConfigurator";

    EncryptionPatch(ClassVisitor next) {
        super(Opcodes.ASM9, next);
    }

    @Override
    public MethodVisitor visitMethod(int access, String name, String descriptor, String signature, String[] thrown) {
        MethodVisitor next = super.visitMethod(access, name, descriptor, signature, thrown);
        return "updateInstance".equals(name) ? new OtherField(next) : next;
    }

    private static final class OtherField extends MethodVisitor {
        OtherField(MethodVisitor next) {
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
}

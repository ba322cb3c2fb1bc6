package org.sptn.compat;

import java.util.function.UnaryOperator;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** The patches that only add a call of a static method in the package netconf. */
final class Calls {
    static final String PACKAGE = "org.sptn.compat.netconf";
    static final String CAUSES = "org/sptn/compat/netconf/Causes";
    static final String BODIES = "org/sptn/compat/netconf/Bodies";
    static final String LIMIT = "org/sptn/compat/netconf/RequestLimit";

    private static final String UNCHECKED = "java/lang/RuntimeException";
    private static final String OBJECT = "java/lang/Object";

    private Calls() {
    }

    /** Has a method start by passing one of its arguments through a function. */
    static UnaryOperator<MethodVisitor> onEntry(int argument, String owner, String function, String type) {
        return next -> new MethodVisitor(Opcodes.ASM9, next) {
            @Override
            public void visitCode() {
                super.visitCode();
                visitVarInsn(Opcodes.ALOAD, argument);
                visitMethodInsn(Opcodes.INVOKESTATIC, owner, function, "(" + type + ")" + type, false);
                visitVarInsn(Opcodes.ASTORE, argument);
            }
        };
    }

    /** Has a method end by calling a function with its result, if it has one, and one of its arguments. */
    static UnaryOperator<MethodVisitor> onReturn(int argument, String owner, String function, String descriptor) {
        return next -> new MethodVisitor(Opcodes.ASM9, next) {
            @Override
            public void visitInsn(int opcode) {
                if (opcode == Opcodes.RETURN || opcode == Opcodes.ARETURN) {
                    visitVarInsn(Opcodes.ALOAD, argument);
                    visitMethodInsn(Opcodes.INVOKESTATIC, owner, function, descriptor, false);
                }
                super.visitInsn(opcode);
            }
        };
    }

    /** Has a method throw what a function makes of an unchecked exception and the method's first argument. */
    static UnaryOperator<MethodVisitor> onThrow(String owner, String function) {
        return next -> new MethodVisitor(Opcodes.ASM9, next) {
            private final Label start = new Label();

            @Override
            public void visitCode() {
                super.visitCode();
                visitLabel(start);
            }

            /** The handler is added last, so that the method's own come first. */
            @Override
            public void visitMaxs(int stack, int locals) {
                Label handler = new Label();
                visitLabel(handler);
                visitTryCatchBlock(start, handler, handler, UNCHECKED);
                visitFrame(Opcodes.F_FULL, 2, new Object[] {Opcodes.TOP, OBJECT}, 1, new Object[] {UNCHECKED});
                visitVarInsn(Opcodes.ALOAD, 1);
                visitMethodInsn(Opcodes.INVOKESTATIC, owner, function,
                    "(L" + UNCHECKED + ";L" + OBJECT + ";)Ljava/lang/Exception;", false);
                visitInsn(Opcodes.ATHROW);
                super.visitMaxs(stack, locals);
            }
        };
    }
}

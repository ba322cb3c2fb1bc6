package org.sptn.compat;

import java.util.Set;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Redirects Karaf's calls about the current subject to {@link Subjects}. */
final class SubjectPatch extends ClassVisitor {
    private static final Set<String> REPLACED = Set.of("javax/security/auth/Subject.getSubject",
        "javax/security/auth/Subject.doAs", "org/apache/karaf/util/jaas/JaasHelper.doAs");

    private boolean changed;

    SubjectPatch(ClassVisitor next) {
        super(Opcodes.ASM9, next);
    }

    boolean hasChanged() {
        return changed;
    }

    @Override
    public MethodVisitor visitMethod(int access, String name, String descriptor, String signature, String[] thrown) {
        return new MethodVisitor(api, super.visitMethod(access, name, descriptor, signature, thrown)) {
            @Override
            public void visitMethodInsn(int opcode, String owner, String method, String type, boolean isInterface) {
                boolean replace = REPLACED.contains(owner + "." + method);
                changed |= replace;
                super.visitMethodInsn(opcode, replace ? Type.getInternalName(Subjects.class) : owner, method,
                    replace ? type.replace("Ljava/security/AccessControlContext;", "Ljava/lang/Object;") : type,
                    isInterface);
            }
        };
    }
}

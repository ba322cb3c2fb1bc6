package org.sptn.compat;

import java.util.function.UnaryOperator;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.osgi.framework.hooks.weaving.WeavingHook;
import org.osgi.framework.hooks.weaving.WovenClass;

/** Hands the classes that need it to a patch. */
public final class Weaver implements BundleActivator, WeavingHook {
    private static final int FIRST_JDK_WITHOUT_GET_SUBJECT = 24;

    @Override
    public void start(BundleContext context) {
        context.registerService(WeavingHook.class, this, null);
    }

    @Override
    public void stop(BundleContext context) {
        // The framework unregisters the hook.
    }

    @Override
    public void weave(WovenClass woven) {
        String name = woven.getClassName();
        if (name.startsWith("org.apache.karaf.") && Runtime.version().feature() >= FIRST_JDK_WITHOUT_GET_SUBJECT) {
            ClassWriter writer = new ClassWriter(0);
            SubjectPatch patch = new SubjectPatch(writer);
            new ClassReader(woven.getBytes()).accept(patch, 0);
            if (patch.hasChanged()) {
                woven.setBytes(writer.toByteArray());
                woven.getDynamicImports().add(Subjects.class.getPackageName());
            }
        } else if (DeletePatch.TARGET.equals(name)) {
            apply(woven, DeletePatch.METHOD, DeletePatch::new);
        } else if (JournalPatch.TARGET.equals(name)) {
            apply(woven, JournalPatch.METHOD, JournalPatch::new);
        } else if (EncryptionPatch.TARGET.equals(name)) {
            apply(woven, EncryptionPatch.METHOD, EncryptionPatch::new);
        } else if (FairReadPatch.TARGET.equals(name)) {
            apply(woven, FairReadPatch.METHOD, FairReadPatch::new);
        }
    }

    /** Passes the code of one method through a patch. */
    private static void apply(WovenClass woven, String method, UnaryOperator<MethodVisitor> patch) {
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        new ClassReader(woven.getBytes()).accept(new ClassVisitor(Opcodes.ASM9, writer) {
            @Override
            public MethodVisitor visitMethod(int access, String name, String type, String signature, String[] thrown) {
                MethodVisitor next = super.visitMethod(access, name, type, signature, thrown);
                return method.equals(name) ? patch.apply(next) : next;
            }
        }, 0);
        woven.setBytes(writer.toByteArray());
    }
}

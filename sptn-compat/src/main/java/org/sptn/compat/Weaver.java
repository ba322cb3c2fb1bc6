package org.sptn.compat;

import java.util.function.UnaryOperator;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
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
            apply(woven, DeletePatch::new);
        } else if (JournalPatch.TARGET.equals(name)) {
            apply(woven, JournalPatch::new);
        } else if (EncryptionPatch.TARGET.equals(name)) {
            apply(woven, EncryptionPatch::new);
        }
    }

    private static void apply(WovenClass woven, UnaryOperator<ClassVisitor> patch) {
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        new ClassReader(woven.getBytes()).accept(patch.apply(writer), 0);
        woven.setBytes(writer.toByteArray());
    }
}

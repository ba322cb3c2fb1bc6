package org.sptn.compat;

import java.util.List;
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
    private static final String RESTCONF = "org.opendaylight.restconf.server.api.";
    private static final String SERVER = "org.opendaylight.netconf.server.";
    private static final String ERROR = "Lorg/opendaylight/netconf/api/DocumentedException;";
    private static final UnaryOperator<MethodVisitor> BODY = Calls.onThrow(Calls.BODIES, "ofBody");
    private static final List<Patch> PATCHES = List.of(
        new Patch(JournalPatch.TARGET, JournalPatch.METHOD, JournalPatch::new),
        new Patch(QueuePatch.TARGET, QueuePatch.METHOD, QueuePatch::new),
        new Patch(EncryptionPatch.TARGET, EncryptionPatch.METHOD, EncryptionPatch::new),
        new Patch(FairReadPatch.TARGET, FairReadPatch.METHOD, FairReadPatch::new),
        new Patch(DeletePatch.TARGET, DeletePatch.METHOD, DeletePatch::new),
        new Patch(HostKeyPatch.TARGET, HostKeyPatch.METHOD, HostKeyPatch::new),
        new Patch(RpcPatch.TARGET, RpcPatch.METHOD, RpcPatch::new),
        new Patch("org.opendaylight.yangtools.yang.data.codec.gson.JsonParserStream", "parse",
            Calls.onThrow(Calls.BODIES, "ofJson")),
        new Patch(RESTCONF + "PatchBody", "toPatchContext", BODY),
        new Patch(RESTCONF + "ResourceBody", "toNormalizedNode", BODY),
        new Patch(RESTCONF + "ChildBody", "toPayload", BODY),
        new Patch(RESTCONF + "OperationInputBody", "toContainerNode", BODY),
        new Patch("org.opendaylight.restconf.mdsal.spi.data.RestconfStrategy", "decodeException",
            Calls.onEntry(0, Calls.CAUSES, "ofCommit", "Ljava/lang/Throwable;")),
        new Patch(SERVER + "SendErrorExceptionUtil", "sendErrorMessage",
            Calls.onEntry(1, Calls.CAUSES, "ofRequest", ERROR)),
        new Patch(SERVER + "osgi.NetconfOperationRouterImpl", "handleUnexpectedEx",
            Calls.onReturn(1, Calls.CAUSES, "ofUnexpected", "(" + ERROR + "Ljava/lang/Exception;)" + ERROR)),
        new Patch(SERVER + "ServerTransportInitializer$1", "initializeMessageDecoder",
            Calls.onReturn(1, Calls.LIMIT, "install", "(Lio/netty/channel/Channel;)V")));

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
        }
        for (Patch patch : PATCHES) {
            if (patch.target.equals(name)) {
                patch.apply(woven);
            }
        }
    }

    /** A change of the code of each method that has a name. */
    private record Patch(String target, String method, UnaryOperator<MethodVisitor> change) {
        void apply(WovenClass woven) {
            ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
            new ClassReader(woven.getBytes()).accept(new ClassVisitor(Opcodes.ASM9, writer) {
                @Override
                public MethodVisitor visitMethod(int access, String name, String type, String sign, String[] thrown) {
                    MethodVisitor next = super.visitMethod(access, name, type, sign, thrown);
                    return method.equals(name) ? change.apply(next) : next;
                }
            }, 0);
            woven.setBytes(writer.toByteArray());
            woven.getDynamicImports().add(Calls.PACKAGE);
        }
    }
}

package org.sptn.compat;

import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Keeps a switch that floods from holding up those that share its I/O thread. openflowplugin 0.20.1 leaves Netty to
 * read a megabyte from one connection before it turns to the next. This has it read once, which is at most 64 KiB.
 */
final class FairReadPatch extends MethodVisitor {
    static final String TARGET = "org.opendaylight.openflowjava.protocol.impl.core.TcpChannelInitializer";
    static final String METHOD = "initChannel";

    private static final String CONFIG = "io/netty/channel/ChannelConfig";

    FairReadPatch(MethodVisitor next) {
        super(Opcodes.ASM9, next);
    }

    @Override
    public void visitCode() {
        super.visitCode();
        visitVarInsn(Opcodes.ALOAD, 1);
        visitMethodInsn(Opcodes.INVOKEINTERFACE, "io/netty/channel/Channel", "config", "()L" + CONFIG + ";", true);
        visitInsn(Opcodes.ICONST_1);
        visitMethodInsn(Opcodes.INVOKEINTERFACE, CONFIG, "setMaxMessagesPerRead", "(I)L" + CONFIG + ";", true);
        visitInsn(Opcodes.POP);
    }
}

package org.sptn.emulator.real;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * The temporary folder of a lab's real parts. Their namespaces are named after it, so that all can be found and
 * removed whatever has become of the lab.
 */
public record Scratch(Path folder) {
    private static final String PREFIX = "sptn-lab-";

    /** Refuses a machine that lacks what real hosts need, or what real switches need too. */
    public static void check(boolean switches) throws IOException {
        String what = switches ? "Open vSwitch nodes need " : "a host needs ";
        require(Commands.exists("ip"), what + "the command ip: install the package iproute2");
        require(Commands.run(List.of("id", "-u")).equals(List.of("0")), what + "root, to make network namespaces");
        require(!switches || Commands.exists("ovs-vswitchd"),
            what + "the command ovs-vswitchd: install the package openvswitch-switch");
        require(Files.isWritable(Path.of("/dev/net/tun")), what + "the device /dev/net/tun");
    }

    private static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new IllegalArgumentException(otherwise);
        }
    }

    /** Makes one, and writes where it is into a file. It is not beside that, since a socket's path must be short. */
    public static Scratch create(Path note) throws IOException {
        Path folder = Files.createTempDirectory(PREFIX);
        Files.writeString(note, folder.toString());
        return new Scratch(folder);
    }

    String namespace(String suffix) {
        return folder.getFileName() + "-" + suffix;
    }

    /** Removes the one that a file names, if there is such a file, with its namespaces and all that runs in them. */
    public static void remove(Path note) throws IOException {
        if (!Files.exists(note)) {
            return;
        }
        Scratch scratch = new Scratch(Path.of(Files.readString(note)));
        require(scratch.namespace("").startsWith(PREFIX), note + " does not name the folder of a lab");
        for (String line : Commands.run(List.of("ip", "netns", "list"))) {
            String name = line.split(" ")[0];
            if (name.startsWith(scratch.namespace(""))) {
                Commands.run(List.of("ip", "netns", "pids", name)).stream().map(Long::valueOf)
                    .flatMap(pid -> ProcessHandle.of(pid).stream()).forEach(ProcessHandle::destroyForcibly);
                Commands.run(List.of("ip", "netns", "delete", name));
            }
        }
        Commands.run(List.of("rm", "-rf", scratch.folder.toString()));
        Files.delete(note);
    }
}

package org.sptn.it;

import java.util.Map;
import org.sptn.api.Shared;

/** A real NETCONF client: Python's ncclient. */
record Netconf(Sptn sptn) {
    private static final String PYTHON = "/usr/bin/python3";

    Netconf {
        Run.need("ncclient", PYTHON, "-c", "import ncclient");
    }

    /** Edits the candidate and commits it, or sends an RPC. Returns the reply, or the error's tag and message. */
    String send(String xml) {
        return String.join("\n", Run.of(Shared.ROOT, Map.of("PASSWORD", Sptn.PASSWORD, "PYTHONUTF8", "1"), PYTHON,
            "sptn-it/src/test/python/netconf_client.py", sptn.ports.get("netconf").toString(), xml).lines());
    }

    String editService(String operation, String content) {
        return send("<config xmlns='urn:ietf:params:xml:ns:netconf:base:1.0'><services xmlns='urn:sptn:service'>"
            + "<eline xmlns:nc='urn:ietf:params:xml:ns:netconf:base:1.0' nc:operation='" + operation + "'>" + content
            + "</eline></services></config>");
    }
}

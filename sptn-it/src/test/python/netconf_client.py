"""Sends edits, which it commits, or RPCs to the controller on a loopback port, and prints the outcome of each.

Each is XML, or the name of a file with XML. Given "subscribe", it prints "subscribed", and then each notification on a
line.
"""
import os
import sys
from pathlib import Path

from ncclient import manager
from ncclient.operations import RPCError
from ncclient.xml_ import to_ele

port, *requests = sys.argv[1:]
with manager.connect(host="127.0.0.1", port=int(port), username=os.environ.get("LOGIN", "admin"),
                     password=os.environ["PASSWORD"], hostkey_verify=False, look_for_keys=False,
                     allow_agent=False, manager_params={"timeout": 90}) as session:
    for request in requests:
        xml = Path(request).read_text() if request.startswith("/") else request
        try:
            if xml == "subscribe":
                session.create_subscription()
                print("subscribed", flush=True)
                while notification := session.take_notification(timeout=120):
                    print(" ".join(notification.notification_xml.split()), flush=True)
            elif xml.startswith("<config"):
                session.edit_config(target="candidate", config=xml)
                session.commit()
                print("ok")
            else:
                print(session.dispatch(to_ele(xml)).xml)
        except RPCError as error:
            print("rpc-error", error.tag, error.message, flush=True)
            if error.tag == "too-big":
                # The server takes nothing more, and that includes a polite end.
                os._exit(0)

"""A real SMTP server on loopback, which keeps what it is sent."""

import re
from email import message_from_bytes, policy

from aiosmtpd.controller import Controller

from tests.support.processes import free_port, wait_for


class Mailbox:
    """`url` is its EMAIL_URL. `refusals` maps an address to the reply that it gets."""

    def __init__(self, **options):
        self.port, self.messages, self.refusals = free_port(), [], {}
        self.url = f"smtp://127.0.0.1:{self.port}?from=tasks@example.edu"
        self.reply_to_data = "250 OK"
        self._options, self._server = options, None

    def start(self):
        self._server = Controller(
            self,
            "127.0.0.1",
            self.port,
            server_hostname="localhost",
            ready_timeout=30,
            **self._options,
        )
        self._server.start()
        return self

    def stop(self):
        if self._server:
            self._server.stop()
        self._server = None

    async def handle_RCPT(self, server, session, envelope, address, options):
        if address not in self.refusals:
            envelope.rcpt_tos.append(address)
        return self.refusals.get(address, "250 OK")

    async def handle_DATA(self, server, session, envelope):
        if self.reply_to_data.startswith("250"):
            message = message_from_bytes(envelope.content, policy=policy.default)
            message.recipients = envelope.rcpt_tos
            self.messages.append(message)
        return self.reply_to_data

    def to(self, address):
        return [message for message in self.messages if address in message.recipients]

    def link_for(self, address, count=1):
        """The link in the `count`-th message to this address, once that has come."""
        wait_for(lambda: len(self.to(address)) >= count, what=f"mail to {address}")
        return re.search(r"https?://\S+", self.to(address)[count - 1].get_content())[0]

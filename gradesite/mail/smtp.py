"""Handing one message to the mail server."""

import smtplib
import ssl
from contextlib import closing, suppress
from email.header import Header
from email.mime.text import MIMEText
from email.utils import formataddr, formatdate
from typing import NamedTuple

from django.core.exceptions import ValidationError
from django.core.validators import validate_email

from gradesite.common.mail_server import MailServer
from gradesite.mail.problems import NotSent, Problem

SECONDS = 15
_CLOSING, _SIGN_IN_FIRST = 421, 530


class Message(NamedTuple):
    subject: str
    body: str


def send(server: MailServer, address: str, message: Message, message_id: str) -> None:
    """Raises NotSent. A letter keeps its id, by which a mailbox can drop a second copy."""
    address = _deliverable(address)
    content = _encoded(server, address, message, message_id)
    try:
        with closing(_connect(server)) as connection:
            _introduce(connection, server)
            connection.sendmail(server.sender, [address], content)
            with suppress(OSError):  # It has gone, whatever happens now.
                connection.quit()
    except OSError as error:  # Those of smtplib and ssl are among them.
        raise _not_sent(error) from error


def _deliverable(address: str) -> str:
    name, _, domain = address.rpartition("@")
    try:
        validate_email(address)
        plain = f"{name}@{domain.encode('idna').decode()}"
    except (ValidationError, UnicodeError):
        raise NotSent(Problem.BAD_ADDRESS) from None
    if not (plain.isascii() and plain.isprintable()):
        raise NotSent(Problem.BAD_ADDRESS)
    return plain


def _encoded(server: MailServer, address: str, message: Message, message_id: str) -> bytes:
    # Not EmailMessage, which would decode a title such as =?utf-8?q?=0A?= into a new line.
    mail = MIMEText(message.body)
    is_plain = message.subject.isascii() and "=?" not in message.subject
    subject = Header(message.subject, "us-ascii" if is_plain else "utf-8", header_name="Subject")
    mail["Subject"] = subject.encode()
    mail["From"] = formataddr((server.sender_name, server.sender))
    mail["To"] = address
    mail["Date"] = formatdate()
    mail["Message-ID"] = f"<{message_id}@{server.sender.rpartition('@')[2]}>"
    mail["Auto-Submitted"] = "auto-generated"
    return mail.as_bytes(policy=mail.policy.clone(linesep="\r\n"))


def _trusting(server: MailServer) -> ssl.SSLContext:
    context = ssl.create_default_context()
    if server.ca_file:
        context.load_verify_locations(server.ca_file)
    return context


def _connect(server: MailServer) -> smtplib.SMTP:
    own_name = server.sender.rpartition("@")[2]
    if server.encryption == "tls":
        return smtplib.SMTP_SSL(
            server.host, server.port, own_name, timeout=SECONDS, context=_trusting(server)
        )
    return smtplib.SMTP(server.host, server.port, own_name, timeout=SECONDS)


def _introduce(connection: smtplib.SMTP, server: MailServer) -> None:
    connection.ehlo_or_helo_if_needed()
    is_offered = connection.has_extn("starttls")
    if server.encryption == "starttls" and not is_offered:
        raise NotSent(Problem.INSECURE, "STARTTLS", concerns_all=True)
    if server.encryption in ("starttls", "starttls-if-offered") and is_offered:
        connection.starttls(context=_trusting(server))
    if server.user:
        connection.login(server.user, server.password)


def _not_sent(error: OSError) -> NotSent:
    if isinstance(error, smtplib.SMTPRecipientsRefused):
        return _refusal(Problem.RECIPIENT, *next(iter(error.recipients.values())))
    if isinstance(error, smtplib.SMTPDataError):
        return _refusal(Problem.MESSAGE, error.smtp_code, error.smtp_error)
    if isinstance(error, smtplib.SMTPAuthenticationError):
        return _refusal(Problem.SIGN_IN, error.smtp_code, error.smtp_error)
    if isinstance(error, smtplib.SMTPResponseException):
        return _refusal(Problem.SENDER, error.smtp_code, error.smtp_error)
    if isinstance(error, ssl.SSLError):
        return NotSent(Problem.INSECURE, str(error), concerns_all=True)
    if isinstance(error, smtplib.SMTPNotSupportedError):
        return NotSent(Problem.SIGN_IN, str(error), concerns_all=True)
    return NotSent(Problem.UNREACHABLE, str(error), concerns_all=True)


def _refusal(problem: Problem, code: int, reply: bytes | str) -> NotSent:
    words = reply.decode(errors="replace") if isinstance(reply, bytes) else reply
    detail = " ".join(f"{code} {words}".replace("\0", "").split())[:300]
    if code == _SIGN_IN_FIRST:
        problem = Problem.SENDER
    concerns_all = problem in (Problem.SIGN_IN, Problem.SENDER) or code == _CLOSING
    return NotSent(Problem.BUSY if code < 500 else problem, detail, concerns_all)

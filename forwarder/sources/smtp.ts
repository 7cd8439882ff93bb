/** Takes mail for the service. It sends none on, whoever it is addressed to. */
import { once } from "node:events";
import type { AddressInfo } from "node:net";
import { SMTPServer } from "smtp-server";
import type { SourceOf } from "../settings.ts";
import { type Intake, LARGEST_MESSAGE, readCertificates, type Source, tooLarge } from "../source.ts";

/** A mail's words come before its attachments, which the service does not read. So a long one is cut, and not refused. */
const LARGEST_MAIL = 25_000_000;

export async function listenForMail(settings: SourceOf<"smtp">, intake: Intake): Promise<Source> {
  const { smtp: port, host, from, clients } = settings;
  const { cert, key } = readCertificates(settings, intake);
  const refusal = (responseCode: number, message: string): Error => {
    intake.log(message);
    return Object.assign(new Error(message), { responseCode });
  };

  const server = new SMTPServer({
    ...(cert && { cert, key }),
    // The library's own certificate is public, so with none of ours there is no TLS.
    disabledCommands: cert ? ["AUTH"] : ["AUTH", "STARTTLS"],
    size: LARGEST_MAIL,
    maxClients: 50,
    closeTimeout: 1_000,
    disableReverseLookup: true,
    logger: false,
    onConnect({ remoteAddress }, answer) {
      const isListed = !clients || clients.includes(remoteAddress.replace(/^::ffff:/, ""));
      answer(
        isListed
          ? undefined
          : refusal(554, `Refused a connection from ${remoteAddress}, which is not a listed client.`),
      );
    },
    onMailFrom({ address }, _, answer) {
      const sender = address.toLowerCase();
      const isListed = !from || from.includes(sender) || from.includes(sender.slice(sender.lastIndexOf("@")));
      answer(isListed ? undefined : refusal(550, `Refused mail from <${address}>, who is not a listed sender.`));
    },
    onData(stream, _, answer) {
      const chunks: Buffer[] = [];
      let size = 0;
      stream.on("data", (chunk: Buffer) => {
        if (size < LARGEST_MESSAGE) chunks.push(chunk);
        size += chunk.length;
      });
      stream.on("end", () => {
        if (stream.sizeExceeded) return answer(refusal(552, tooLarge("a mail", LARGEST_MAIL)));
        const kept = Buffer.concat(chunks, Math.min(size, LARGEST_MESSAGE));
        if (kept.length < size) intake.log(`Cut a long mail to its first ${kept.length.toLocaleString("en")} bytes.`);
        answer(intake.take(kept) ? undefined : refusal(452, "Refused a mail for now: it could not be stored."));
      });
    },
  });
  server.listen(port, host);
  server.on(
    "error",
    ({ message }) => server.server.listening && intake.log(`A sender's connection failed: ${message}.`),
  );
  await once(server.server, "listening");
  intake.log(`Listening for mail on ${host}:${(server.server.address() as AddressInfo).port}.`);
  return { isConnected: () => server.server.listening, stop: () => new Promise((resolve) => server.close(resolve)) };
}

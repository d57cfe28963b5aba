package fas.client;

import fas.log.Failure;
import fas.protocol.Packet;
import fas.protocol.PacketEncoder;
import fas.protocol.StreamInfo;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.zip.Deflater;
import org.java_websocket.WebSocket;
import org.java_websocket.WebSocketImpl;
import org.java_websocket.client.WebSocketClient;
import org.java_websocket.drafts.Draft_6455;
import org.java_websocket.exceptions.WebsocketNotConnectedException;
import org.java_websocket.extensions.permessage_deflate.PerMessageDeflateExtension;
import org.java_websocket.framing.CloseFrame;
import org.java_websocket.framing.Framedata;
import org.java_websocket.handshake.ServerHandshake;

/** A connection to a server. It compresses if the server agrees to that. */
public final class Client implements AutoCloseable {
  private static final int USUAL_PORT = 3003;
  private static final Duration PATIENCE = Duration.ofSeconds(10);
  private static final int WAITING_MESSAGES = 4;
  private static final long POLL_NANOS = 200_000;

  private final URI server;
  private final Connection connection;
  private final CountDownLatch closed = new CountDownLatch(1);
  private volatile String ending = "";
  private volatile long heardNanos = System.nanoTime();

  private Client(URI server, Consumer<StreamInfo> reports) {
    this.server = server;
    connection = new Connection(reports);
  }

  /**
   * Reads {@code HOST}, {@code HOST:PORT} or a {@code ws://} or {@code wss://} URL.
   *
   * @throws Failure if it is none of these
   */
  public static URI address(String text) {
    try {
      URI url = new URI(text.contains("://") ? text : "ws://" + text);
      if (url.getHost() == null || !url.getScheme().matches("wss?") || url.getPort() > 0xffff) {
        throw new URISyntaxException(text, "not a WebSocket");
      }
      int port = url.getPort() < 0 ? USUAL_PORT : url.getPort();
      return new URI(url.getScheme(), null, url.getHost(), port, url.getPath(), null, null);
    } catch (URISyntaxException e) {
      throw new Failure(text + " is not a server's address; write it as ws://HOST:PORT", e);
    }
  }

  /**
   * @param reports is given the server's stream info, on the connection's thread
   * @throws Failure if no server answers there
   */
  public static Client connect(URI server, Consumer<StreamInfo> reports) {
    Client client = new Client(server, reports);
    try {
      if (client.connection.connectBlocking(PATIENCE.toMillis(), TimeUnit.MILLISECONDS)) {
        return client;
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    String why = client.ending.isEmpty() ? "no answer" : client.ending;
    client.abort();
    throw new Failure("cannot connect to " + server + ": " + why + "; is a server running there?");
  }

  /**
   * Sends a packet, and first waits while the server is behind.
   *
   * @throws Failure if the connection has ended
   */
  public void send(Packet packet) {
    send(PacketEncoder.encode(packet));
  }

  /** Sends any bytes as one message. They are on loan until this call returns. */
  public void send(ByteBuffer message) {
    // The library's queue has no bound, and does not tell when it shrinks.
    while (connection.waitingMessages() >= WAITING_MESSAGES && isOpen()) {
      LockSupport.parkNanos(POLL_NANOS);
    }
    try {
      connection.send(alone(message));
    } catch (WebsocketNotConnectedException e) {
      throw lost(e);
    }
  }

  /** Asks the server for a sign of life, which {@link #silence} will show. Never waits. */
  public void ping() {
    try {
      if (connection.waitingMessages() <= WAITING_MESSAGES) {
        connection.sendPing();
      }
    } catch (WebsocketNotConnectedException e) {
      // The silence grows, which is the answer.
    }
  }

  /** How long ago the server was last heard. */
  public Duration silence() {
    return Duration.ofNanos(System.nanoTime() - heardNanos);
  }

  public boolean isOpen() {
    return connection.isOpen();
  }

  /** Why the connection ended; empty while it lasts. */
  public String ending() {
    return ending;
  }

  /** Waits for the server to take all that was sent, and closes. */
  @Override
  public void close() {
    connection.close();
    try {
      var _ = closed.await(PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    abort();
  }

  /** Hangs up at once, from any thread, and without a word. */
  public void abort() {
    connection.closeConnection(CloseFrame.ABNORMAL_CLOSE, "closed from this side");
    try {
      Socket socket = connection.getSocket();
      if (socket != null) {
        socket.close();
      }
    } catch (IOException e) {
      // It is as closed as it can be.
    }
  }

  private Failure lost(Exception cause) {
    return new Failure("lost the connection to " + server + ": " + ending, cause);
  }

  /** The library's compressor takes a buffer's whole array, whatever its position and limit. */
  private static ByteBuffer alone(ByteBuffer message) {
    if (message.hasArray() && message.remaining() == message.array().length) {
      return message.duplicate();
    }
    return ByteBuffer.allocate(message.remaining()).put(message.duplicate()).flip();
  }

  private final class Connection extends WebSocketClient {
    private final Consumer<StreamInfo> reports;

    Connection(Consumer<StreamInfo> reports) {
      super(
          server,
          new Draft_6455(new PerMessageDeflateExtension(Deflater.BEST_SPEED)),
          null,
          (int) PATIENCE.toMillis());
      this.reports = reports;
      setTcpNoDelay(true);
      setDaemon(true);
    }

    int waitingMessages() {
      return ((WebSocketImpl) getConnection()).outQueue.size();
    }

    @Override
    public void onOpen(ServerHandshake handshake) {
      heardNanos = System.nanoTime();
    }

    @Override
    public void onMessage(ByteBuffer message) {
      heardNanos = System.nanoTime();
      StreamInfo.decode(message).ifPresent(reports);
    }

    @Override
    public void onMessage(String message) {
      heardNanos = System.nanoTime();
    }

    @Override
    public void onWebsocketPong(WebSocket from, Framedata pong) {
      heardNanos = System.nanoTime();
    }

    @Override
    public void onClosing(int code, String reason, boolean remote) {
      ended(reason);
    }

    @Override
    public void onClose(int code, String reason, boolean remote) {
      ended(reason);
      closed.countDown();
    }

    @Override
    public void onError(Exception problem) {
      ended(Failure.firstLine(problem));
    }

    private void ended(String reason) {
      if (ending.isEmpty()) {
        ending = reason == null || reason.isBlank() ? "the server hung up" : reason;
      }
    }
  }
}

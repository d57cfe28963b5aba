package fas.plugins.faust.compiler;

import fas.plugins.faust.program.Control;
import fas.plugins.faust.program.Program;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A program as bytes, for the cache. Only the build that wrote them ever reads them. */
final class ProgramFormat {
  private ProgramFormat() {}

  static byte[] write(Program program) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    out.writeInt(program.controls().size());
    for (Control control : program.controls()) {
      out.writeUTF(control.label());
      out.writeUTF(control.unit());
      out.writeFloat(control.initial());
      out.writeFloat(control.min());
      out.writeFloat(control.max());
    }
    out.writeInt(program.classes().size());
    for (Map.Entry<String, byte[]> type : program.classes().entrySet()) {
      out.writeUTF(type.getKey());
      out.writeInt(type.getValue().length);
      out.write(type.getValue());
    }
    out.writeInt(program.inputs());
    out.writeInt(program.outputs());
    out.writeLong(program.copyBytes());
    out.writeLong(program.sharedBytes());
    return bytes.toByteArray();
  }

  static Program read(byte[] bytes) throws IOException {
    DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes));
    List<Control> controls = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      controls.add(
          new Control(in.readUTF(), in.readUTF(), in.readFloat(), in.readFloat(), in.readFloat()));
    }
    Map<String, byte[]> classes = new HashMap<>();
    for (int left = in.readInt(); left > 0; left--) {
      classes.put(in.readUTF(), in.readNBytes(in.readInt()));
    }
    return new Program(in.readInt(), in.readInt(), controls, classes, in.readLong(), in.readLong());
  }
}

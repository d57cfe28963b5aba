package fas.plugins.faust.javasource;

import fas.plugins.faust.program.Control;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The controls that {@code buildUserInterface} declares, read from its text. */
final class Widgets {
  private static final Pattern UNIT =
      Pattern.compile("ui_interface\\.declare\\(\"(\\w+)\", \"unit\", \"([^\"]*)\"\\)");
  private static final Pattern WIDGET =
      Pattern.compile(
          "ui_interface\\.add(\\w*Button|\\w*Slider|NumEntry)\\(\"([^\"]*)\", new FaustVarAccess"
              + ".*?return \"(\\w+)\";.*?\n\t+}\n\t+([^;]*)\\);",
          Pattern.DOTALL);

  final List<Control> controls = new ArrayList<>();

  /** The field of each control. */
  final List<String> fields = new ArrayList<>();

  Widgets(String java) {
    Map<String, String> units = new HashMap<>();
    UNIT.matcher(java).results().forEach(unit -> units.put(unit.group(1), unit.group(2)));
    for (Matcher widget = WIDGET.matcher(java); widget.find(); ) {
      String label = widget.group(2);
      String field = widget.group(3);
      String[] numbers = widget.group(4).split(",", -1);
      fields.add(field);
      controls.add(
          widget.group(1).endsWith("Button")
              ? Control.toggle(label)
              : new Control(
                  label,
                  units.getOrDefault(field, ""),
                  Float.parseFloat(numbers[1]),
                  Float.parseFloat(numbers[2]),
                  Float.parseFloat(numbers[3])));
    }
  }
}

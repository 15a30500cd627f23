import com.sun.tools.javac.parser.ScannerFactory;
import com.sun.tools.javac.parser.Tokens.TokenKind;
import com.sun.tools.javac.util.Context;
import java.nio.file.Files;
import java.nio.file.Path;

/** Prints a hash of each file's tokens, as javac's scanner finds them. */
class Tokens {
    public static void main(String[] paths) throws Exception {
        var context = new Context();
        com.sun.tools.javac.file.JavacFileManager.preRegister(context);
        for (String path : paths) {
            String source = Files.readString(Path.of(path));
            var scanner = ScannerFactory.instance(context).newScanner(source, false);
            var tokens = new StringBuilder();
            for (scanner.nextToken(); scanner.token().kind != TokenKind.EOF; scanner.nextToken()) {
                tokens.append(source, scanner.token().pos, scanner.token().endPos).append(' ');
            }
            System.out.println(tokens.toString().hashCode());
        }
    }
}

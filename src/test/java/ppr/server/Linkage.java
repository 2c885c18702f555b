package ppr.server;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** Resolves a class's references against a server's jars as the JVM would (JVMS 5.4.3), without loading anything. */
final class Linkage implements AutoCloseable {
    private static final int MAJOR_VERSION_OFFSET = 6;

    // Constant pool tags, JVMS 4.4.
    private static final int CLASS = 7;
    private static final int FIELD = 9;
    private static final int METHOD = 10;
    private static final int INTERFACE_METHOD = 11;

    /** These take any descriptor (JVMS 2.9.3). */
    private static final Set<String> POLYMORPHIC =
            Set.of("java/lang/invoke/MethodHandle", "java/lang/invoke/VarHandle");

    private final URLClassLoader classPath;
    private final Map<String, Optional<ClassNode>> types = new HashMap<>();

    Linkage(Path plugin, Path libraries) throws IOException {
        List<URL> jars = new ArrayList<>(List.of(plugin.toUri().toURL()));
        try (Stream<Path> files = Files.list(libraries)) {
            for (Path jar : files.toList()) {
                jars.add(jar.toUri().toURL());
            }
        }
        classPath = new URLClassLoader(jars.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
    }

    /** One line for each reference that does not resolve, and for each abstract method left without a body. */
    List<String> faultsOf(String className) {
        Set<String> faults = new TreeSet<>();
        ClassReader pool = read(className).orElseThrow();
        char[] buffer = new char[pool.getMaxStringLength()];
        for (int item = 1; item < pool.getItemCount(); item++) {
            int offset = pool.getItem(item);
            // The slot after a long or a double is empty.
            int tag = offset == 0 ? 0 : pool.readByte(offset - 1);
            if (tag == CLASS) {
                checkClass(Type.getObjectType(pool.readUTF8(offset, buffer)), faults);
            } else if (tag == FIELD || tag == METHOD || tag == INTERFACE_METHOD) {
                int member = pool.getItem(pool.readUnsignedShort(offset + 2));
                String signature = pool.readUTF8(member, buffer) + pool.readUTF8(member + 2, buffer);
                checkMember(tag, pool.readClass(offset, buffer), signature, faults);
            }
        }
        checkImplements(type(className).orElseThrow(), faults);
        return faults.stream().map(fault -> className + ": " + fault).toList();
    }

    private void checkClass(Type type, Set<String> faults) {
        Type element = type.getSort() == Type.ARRAY ? type.getElementType() : type;
        if (element.getSort() == Type.OBJECT && type(element.getInternalName()).isEmpty()) {
            faults.add("no class " + element.getInternalName());
        }
    }

    private void checkMember(int tag, String ownerName, String signature, Set<String> faults) {
        Optional<ClassNode> owner = type(ownerName);
        if (owner.isEmpty() || POLYMORPHIC.contains(ownerName)) {
            return;
        }
        if (tag != FIELD && has(owner.get().access, Opcodes.ACC_INTERFACE) != (tag == INTERFACE_METHOD)) {
            faults.add(ownerName + " has changed between class and interface");
        }
        Stream<ClassNode> searched = signature.startsWith("<init>") ? owner.stream() : lineage(ownerName);
        if (searched.flatMap(Linkage::members).noneMatch(signature::equals)) {
            faults.add("no member " + ownerName + "." + signature);
        }
    }

    private void checkImplements(ClassNode type, Set<String> faults) {
        if (has(type.access, Opcodes.ACC_ABSTRACT)) {
            return;
        }
        Set<String> required = new TreeSet<>();
        Set<String> provided = new TreeSet<>();
        for (MethodNode method :
                lineage(type.name).flatMap(parent -> parent.methods.stream()).toList()) {
            (has(method.access, Opcodes.ACC_ABSTRACT) ? required : provided).add(method.name + method.desc);
        }
        required.removeAll(provided);
        required.forEach(method -> faults.add("does not implement " + method));
    }

    private static Stream<String> members(ClassNode type) {
        return Stream.concat(
                type.methods.stream().map(method -> method.name + method.desc),
                type.fields.stream().map(field -> field.name + field.desc));
    }

    /** The type and all its supertypes. */
    private Stream<ClassNode> lineage(String name) {
        return type(name).stream().flatMap(type -> {
            Stream<String> parents = Stream.concat(Stream.ofNullable(type.superName), type.interfaces.stream());
            return Stream.concat(Stream.of(type), parents.flatMap(this::lineage));
        });
    }

    private Optional<ClassNode> type(String name) {
        return types.computeIfAbsent(
                name,
                key -> read(key).map(reader -> {
                    ClassNode type = new ClassNode();
                    reader.accept(type, ClassReader.SKIP_CODE);
                    return type;
                }));
    }

    private Optional<ClassReader> read(String name) {
        try (InputStream in = classPath.getResourceAsStream(name + ".class")) {
            if (in == null) {
                return Optional.empty();
            }
            // Neo4j's ASM refuses class files newer than itself, such as the running JDK's. Signatures read the same.
            ByteBuffer file = ByteBuffer.wrap(in.readAllBytes()).putShort(MAJOR_VERSION_OFFSET, (short) Opcodes.V17);
            return Optional.of(new ClassReader(file.array()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static boolean has(int access, int flag) {
        return (access & flag) != 0;
    }

    @Override
    public void close() throws IOException {
        classPath.close();
    }
}

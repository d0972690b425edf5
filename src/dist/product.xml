<!-- What both zips hold. -->
<component xmlns="http://maven.apache.org/ASSEMBLY-COMPONENT/2.2.0">
  <files>
    <file>
      <source>target/fast/equirange.jar</source>
    </file>
    <file>
      <source>src/dist/java.options</source>
      <outputDirectory>lib</outputDirectory>
    </file>
    <file>
      <source>equirange</source>
      <fileMode>0755</fileMode>
    </file>
    <file>
      <source>src/dist/Open Equirange.command</source>
      <fileMode>0755</fileMode>
    </file>
    <file>
      <source>src/dist/Open Equirange.cmd</source>
    </file>
  </files>
  <fileSets>
    <fileSet>
      <directory>target/fast/lib</directory>
      <outputDirectory>lib</outputDirectory>
    </fileSet>
    <fileSet>
      <directory>${project.basedir}</directory>
      <outputDirectory/>
      <includes>
        <include>equirange.cmd</include>
        <include>README.md</include>
        <include>LICENSE</include>
        <include>docs/**</include>
        <include>input/sample/**</include>
      </includes>
    </fileSet>
    <fileSet>
      <directory>target/completion</directory>
      <outputDirectory>completion</outputDirectory>
    </fileSet>
  </fileSets>
</component>

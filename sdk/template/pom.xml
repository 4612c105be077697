<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.fpinn</groupId>
    <artifactId>fpinn-parent</artifactId>
    <version>1.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>fpinn-template</artifactId>
  <description>The project that "fpinn new-plugin" writes, zipped with the jars that it builds against</description>

  <dependencies>
    <dependency>
      <groupId>org.fpinn</groupId>
      <artifactId>fpinn-testkit</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <!-- The project's code and its test run as this module's tests, so that they cannot go stale. -->
    <testSourceDirectory>project/src</testSourceDirectory>
    <testResources>
      <testResource>
        <directory>project/src/main/resources</directory>
      </testResource>
    </testResources>
    <plugins>
      <plugin>
        <groupId>com.diffplug.spotless</groupId>
        <artifactId>spotless-maven-plugin</artifactId>
        <configuration>
          <java>
            <includes>
              <include>project/src/**/*.java</include>
            </includes>
          </java>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <executions>
          <execution>
            <id>zip-project</id>
            <phase>prepare-package</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <property name="spi" location="../../framework/spi/target/fpinn-spi-${project.version}"/>
                <property name="kit" location="../testkit/target/fpinn-testkit-${project.version}"/>
                <property name="zip" location="${project.build.outputDirectory}/META-INF/fpinn/template.zip"/>
                <delete file="${zip}"/>
                <zip destfile="${zip}" filesonly="true" modificationtime="2026-01-01T00:00:00+0000">
                  <fileset dir="project" defaultexcludes="false" excludes="target/**"/>
                  <zipfileset file="${spi}.jar" fullpath="lib/fpinn-spi.jar"/>
                  <zipfileset file="${spi}-sources.jar" fullpath="lib/fpinn-spi-sources.jar"/>
                  <zipfileset file="${kit}.jar" fullpath="lib/fpinn-testkit.jar"/>
                  <zipfileset file="${kit}-sources.jar" fullpath="lib/fpinn-testkit-sources.jar"/>
                </zip>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>

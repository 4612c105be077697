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
  <description>The projects that "fpinn new-plugin" writes, zipped with the jars that they build against</description>

  <dependencies>
    <dependency>
      <groupId>org.fpinn</groupId>
      <artifactId>fpinn-testkit</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.fpinn</groupId>
      <artifactId>fpinn-numerics</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <!-- The code and the test of every kind run as this module's tests, so that they cannot go stale. -->
    <testSourceDirectory>kinds</testSourceDirectory>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- The service files all have one name, so they cannot be copied into one folder. -->
          <additionalClasspathElements>
            <element>${project.basedir}/kinds/operator/src/main/resources</element>
            <element>${project.basedir}/kinds/domain/src/main/resources</element>
            <element>${project.basedir}/kinds/method/src/main/resources</element>
            <element>${project.basedir}/kinds/activation/src/main/resources</element>
          </additionalClasspathElements>
        </configuration>
      </plugin>
      <plugin>
        <groupId>com.diffplug.spotless</groupId>
        <artifactId>spotless-maven-plugin</artifactId>
        <configuration>
          <java>
            <includes>
              <include>kinds/*/src/**/*.java</include>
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
                <property name="numerics" location="../../framework/numerics/target/fpinn-numerics-${project.version}"/>
                <property name="kit" location="../testkit/target/fpinn-testkit-${project.version}"/>
                <property name="zip" location="${project.build.outputDirectory}/META-INF/fpinn/template.zip"/>
                <delete file="${zip}"/>
                <!-- A project is the folder "common" and the folder of its kind, laid over each other. -->
                <zip destfile="${zip}" filesonly="true" modificationtime="2026-01-01T00:00:00+0000">
                  <zipfileset dir="common" prefix="common" defaultexcludes="false" excludes="target/**"/>
                  <fileset dir="kinds"/>
                  <zipfileset file="${numerics}.jar" fullpath="method/lib/fpinn-numerics.jar"/>
                  <zipfileset file="${numerics}-sources.jar" fullpath="method/lib/fpinn-numerics-sources.jar"/>
                  <zipfileset file="${spi}.jar" fullpath="common/lib/fpinn-spi.jar"/>
                  <zipfileset file="${spi}-sources.jar" fullpath="common/lib/fpinn-spi-sources.jar"/>
                  <zipfileset file="${kit}.jar" fullpath="common/lib/fpinn-testkit.jar"/>
                  <zipfileset file="${kit}-sources.jar" fullpath="common/lib/fpinn-testkit-sources.jar"/>
                </zip>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
